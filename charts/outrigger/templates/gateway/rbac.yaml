{{- if .Values.gateway.enable }}
{{- $account := include "outrigger.gateway.serviceAccount" . }}
{{- $name := printf "%s-gateway" (include "outrigger.fullname" .) }}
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
{{- /* RBAC cannot tell an endpoint's Lease from a node's or a controller's. */}}
{{- if .Capabilities.APIVersions.Has "admissionregistration.k8s.io/v1/ValidatingAdmissionPolicy" }}
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: {{ quote $name }}
  labels: {{- include "outrigger.gateway.labels" . | nindent 4 }}
spec:
  matchConstraints:
    resourceRules:
      - apiGroups: [coordination.k8s.io]
        apiVersions: ['*']
        resources: [leases]
        operations: [UPDATE]
  matchConditions:
    - name: gateway
      expression: request.userInfo.username == 'system:serviceaccount:{{ .Release.Namespace }}:{{ $account }}'
  validations:
    - expression: has(oldObject.metadata.labels) && 'outrigger.dev/connect-name' in oldObject.metadata.labels
      message: The gateway may write only the Leases of SparkConnects.
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata:
  name: {{ quote $name }}
  labels: {{- include "outrigger.gateway.labels" . | nindent 4 }}
spec:
  policyName: {{ quote $name }}
  validationActions: [Deny]
{{- end }}
{{- end }}
{{- end }}
