{{- if .Values.gateway.enable }}
{{- $account := include "outrigger.gateway.serviceAccount" . }}
{{- if .Values.gateway.serviceAccount.create }}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ quote $account }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "outrigger.gateway.labels" . | nindent 4 }}
  {{- with .Values.gateway.serviceAccount.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
{{- if .Values.controller.rbac.create }}
{{- include "outrigger.grant" (dict "root" . "account" $account "suffix" "gateway-reviews" "rules" (include "outrigger.rules.gatewayReviews" .)) }}
{{- include "outrigger.grant" (dict "root" . "account" $account "suffix" "gateway-key" "namespace" .Release.Namespace "rules" (include "outrigger.rules.gatewayKey" .)) }}
{{- range include "outrigger.confinedTo" . | fromJsonArray | default (list "") }}
{{- include "outrigger.grant" (dict "root" $ "account" $account "suffix" "gateway" "namespace" . "rules" (include "outrigger.rules.proxy" $)) }}
{{- end }}
{{- include "outrigger.limitWrites" (dict "root" . "name" "gateway" "account" $account "resources" (list "leases") "expression" "variables.isEndpoints" "message" "The gateway may write only the Leases of SparkConnects.") }}
{{- end }}
{{- end }}
