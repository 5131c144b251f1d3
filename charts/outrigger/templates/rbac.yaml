{{- if .Values.controller.rbac.create }}
{{- include "outrigger.grant" (dict "root" . "suffix" "controller" "rules" (include "outrigger.rules.cluster" .)) }}
{{- if .Values.controller.leaderElection.enable }}
{{- include "outrigger.grant" (dict "root" . "suffix" "lease" "namespace" .Release.Namespace "rules" (include "outrigger.rules.lease" .)) }}
{{- end }}
{{- /* An account that the chart did not make may have other work. A Secret of another type could hold any account's token. */}}
{{- if and .Values.controller.rbac.connect .Values.controller.serviceAccount.create }}
{{- $lease := printf "variables.isEndpoints || request.namespace == '%s'" .Release.Namespace }}
{{- $secret := "object.type == 'Opaque' && (oldObject == null || variables.isEndpoints)" }}
{{- $rule := printf "request.resource.resource == 'leases' ? (%s) : (%s)" $lease $secret }}
{{- include "outrigger.limitWrites" (dict "root" . "name" "controller" "account" (include "outrigger.serviceAccount" .) "resources" (list "leases" "secrets") "expression" $rule "message" "The operator may create Opaque Secrets, and change only the Leases and Secrets of SparkConnects.") }}
{{- end }}
{{- with include "outrigger.confinedTo" . | fromJsonArray }}
{{- range . }}
{{- include "outrigger.grant" (dict "root" $ "suffix" "controller" "namespace" . "rules" (include "outrigger.rules.served" $)) }}
{{- end }}
{{- range append $.Values.controller.rbac.referenceNamespaces $.Release.Namespace | uniq }}
{{- include "outrigger.grant" (dict "root" $ "suffix" "references" "namespace" . "rules" (include "outrigger.rules.references" $)) }}
{{- end }}
{{- if $.Values.controller.rbac.connect }}
{{- include "outrigger.grant" (dict "root" $ "suffix" "connect-key" "namespace" $.Release.Namespace "rules" (include "outrigger.rules.connectKey" $)) }}
{{- end }}
{{- /* Kubernetes keeps the Events of cluster-scoped objects, such as targets, in this namespace. */}}
{{- include "outrigger.grant" (dict "root" $ "suffix" "events" "namespace" "default" "rules" (include "outrigger.rules.events" $)) }}
{{- end }}
{{- end }}
