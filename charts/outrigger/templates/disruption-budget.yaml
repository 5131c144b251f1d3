{{- if .Values.controller.podDisruptionBudget.enable }}
{{- if lt (int .Values.controller.replicas) 2 }}
{{- fail "controller.podDisruptionBudget needs controller.replicas of 2 or more, or it would block every drain" }}
{{- end }}
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "outrigger.fullname" . | quote }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "outrigger.labels" . | nindent 4 }}
spec:
  minAvailable: {{ .Values.controller.podDisruptionBudget.minAvailable }}
  selector:
    matchLabels: {{- include "outrigger.selectorLabels" . | nindent 6 }}
{{- end }}
