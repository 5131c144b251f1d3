{{/*
Limits what one ServiceAccount may write, where RBAC cannot tell a SparkConnect's objects from others.
It takes root, name, account, resources, expression and message. In the expression, `variables.isEndpoints` is true for
an object that is, and was, labelled as a SparkConnect's.
*/}}
{{- define "outrigger.limitWrites" -}}
{{- if .root.Capabilities.APIVersions.Has "admissionregistration.k8s.io/v1/ValidatingAdmissionPolicy" }}
{{- $name := printf "%s-%s" (include "outrigger.fullname" .root) .name }}
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: {{ quote $name }}
  labels: {{- include "outrigger.labels" .root | nindent 4 }}
spec:
  matchConstraints:
    resourceRules:
      - apiGroups: ['', coordination.k8s.io]
        apiVersions: ['*']
        resources: {{ toJson .resources }}
        operations: [CREATE, UPDATE]
  matchConditions:
    - name: account
      expression: request.userInfo.username == 'system:serviceaccount:{{ .root.Release.Namespace }}:{{ .account }}'
  variables:
    - name: isEndpoints
      expression: "[object, oldObject].all(o, o == null || has(o.metadata.labels) && 'outrigger.dev/connect-name' in o.metadata.labels)"
  validations:
    - expression: {{ quote .expression }}
      message: {{ quote .message }}
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata:
  name: {{ quote $name }}
  labels: {{- include "outrigger.labels" .root | nindent 4 }}
spec:
  policyName: {{ quote $name }}
  validationActions: [Deny]
{{- end }}
{{- end }}
