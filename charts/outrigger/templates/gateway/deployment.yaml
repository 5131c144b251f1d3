{{- if .Values.gateway.enable }}
{{- $gateway := .Values.gateway }}
{{- $metrics := .Values.prometheus.metrics }}
{{- $name := printf "%s-gateway" (include "outrigger.fullname" .) }}
{{- if not .Values.controller.rbac.connect }}
{{- fail "gateway.enable needs controller.rbac.connect" }}
{{- end }}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ quote $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "outrigger.gateway.labels" . | nindent 4 }}
spec:
  replicas: {{ $gateway.replicas }}
  selector:
    matchLabels: {{- include "outrigger.gateway.selectorLabels" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "outrigger.gateway.labels" . | fromYaml) $gateway.labels | toYaml | nindent 8 }}
      {{- with $gateway.annotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "outrigger.gateway.serviceAccount" . | quote }}
      securityContext: {{- toYaml $gateway.podSecurityContext | nindent 8 }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets: {{- toYaml . | nindent 8 }}
      {{- end }}
      containers:
        - name: gateway
          image: {{ include "outrigger.image" . }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args:
            - gateway
            - --bind-address=:15002
            - --tls-cert-file=/etc/outrigger/tls/tls.crt
            - --tls-key-file=/etc/outrigger/tls/tls.key
            - --max-calls={{ int $gateway.maxCalls }}
            - --max-held-calls={{ int $gateway.maxHeldCalls }}
            - --log-level={{ $gateway.logLevel }}
            - --metrics-bind-address={{ $metrics.enable | ternary (printf ":%d" (int $metrics.port)) "0" }}
            - --health-probe-bind-address=:{{ .Values.controller.healthProbe.port }}
            {{- range $gateway.extraArgs }}
            - {{ quote . }}
            {{- end }}
          env:
            {{- include "outrigger.namespaceVariable" . | nindent 12 }}
            {{- with $gateway.env }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          ports:
            - name: grpc
              containerPort: 15002
            - name: probes
              containerPort: {{ .Values.controller.healthProbe.port }}
            {{- if $metrics.enable }}
            - name: metrics
              containerPort: {{ $metrics.port }}
            {{- end }}
          {{- include "outrigger.probes" . | nindent 10 }}
          resources: {{- toYaml $gateway.resources | nindent 12 }}
          securityContext: {{- toYaml $gateway.securityContext | nindent 12 }}
          volumeMounts:
            - name: tls
              mountPath: /etc/outrigger/tls
              readOnly: true
      volumes:
        - name: tls
          secret:
            secretName: {{ required "gateway.enable needs gateway.tls.secretName, as callers send it their Kubernetes tokens" $gateway.tls.secretName | quote }}
      {{- include "outrigger.placement" $gateway | indent 6 }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ quote $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "outrigger.gateway.labels" . | nindent 4 }}
  {{- with $gateway.service.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ $gateway.service.type }}
  selector: {{- include "outrigger.gateway.selectorLabels" . | nindent 4 }}
  ports:
    - name: tls-grpc
      port: {{ $gateway.service.port }}
      targetPort: grpc
{{- end }}
