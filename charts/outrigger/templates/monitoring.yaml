{{- $prometheus := .Values.prometheus }}
{{- if $prometheus.podMonitor.create }}
{{- if not $prometheus.metrics.enable }}
{{- fail "prometheus.podMonitor.create needs prometheus.metrics.enable" }}
{{- end }}
{{- $selectors := dict "" (include "outrigger.selectorLabels" .) }}
{{- if .Values.gateway.enable }}
{{- $_ := set $selectors "-gateway" (include "outrigger.gateway.selectorLabels" .) }}
{{- end }}
{{- range $suffix, $selector := $selectors }}
---
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: {{ print (include "outrigger.fullname" $) $suffix | quote }}
  namespace: {{ $.Release.Namespace | quote }}
  labels: {{- include "outrigger.labelsWith" (list $ $prometheus.podMonitor.labels) | nindent 4 }}
spec:
  selector:
    matchLabels: {{- $selector | nindent 6 }}
  podMetricsEndpoints:
    - port: metrics
      {{- /* Otherwise the pod's own namespace would take the place of an application's. */}}
      honorLabels: true
      interval: {{ $prometheus.podMonitor.interval }}
{{- end }}
{{- end }}
{{- if $prometheus.rules.create }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "outrigger.fullname" . | quote }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "outrigger.labelsWith" (list . $prometheus.rules.labels) | nindent 4 }}
spec: {{- .Files.Get "files/alerts.yaml" | nindent 2 }}
{{- end }}
{{- if .Values.grafana.dashboard.create }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "outrigger.fullname" . }}-dashboard
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "outrigger.labelsWith" (list . .Values.grafana.dashboard.labels) | nindent 4 }}
data:
  outrigger.json: {{ .Files.Get "files/dashboard.json" | quote }}
{{- end }}
