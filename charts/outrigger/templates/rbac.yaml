{{- if .Values.controller.rbac.create }}
{{- include "outrigger.grant" (dict "root" . "suffix" "controller" "rules" (include "outrigger.rules.cluster" .)) }}
{{- if .Values.controller.leaderElection.enable }}
{{- include "outrigger.grant" (dict "root" . "suffix" "lease" "namespace" .Release.Namespace "rules" (include "outrigger.rules.lease" .)) }}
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
