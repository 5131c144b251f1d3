{{- define "outrigger.name" -}}
{{ .Values.nameOverride | default .Chart.Name | trunc 50 | trimSuffix "-" }}
{{- end }}

{{- define "outrigger.fullname" -}}
{{- $name := include "outrigger.name" . -}}
{{- $joined := contains $name .Release.Name | ternary .Release.Name (printf "%s-%s" .Release.Name $name) -}}
{{ .Values.fullnameOverride | default $joined | trunc 50 | trimSuffix "-" }}
{{- end }}

{{- define "outrigger.serviceAccount" -}}
{{- $account := .Values.controller.serviceAccount -}}
{{- if $account.create -}}
{{ $account.name | default (include "outrigger.fullname" .) }}
{{- else -}}
{{ required "controller.serviceAccount.name is required when controller.serviceAccount.create is false" $account.name }}
{{- end -}}
{{- end }}

{{- define "outrigger.selectorLabels" -}}
app.kubernetes.io/name: {{ include "outrigger.name" . | quote }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "outrigger.labels" -}}
{{- $own := dict "app.kubernetes.io/version" .Chart.AppVersion "app.kubernetes.io/managed-by" .Release.Service -}}
{{ merge (include "outrigger.selectorLabels" . | fromYaml) $own .Values.commonLabels | toYaml }}
{{- end }}

{{/* Takes the root and a map of further labels. */}}
{{- define "outrigger.labelsWith" -}}
{{ merge (include "outrigger.labels" (first .) | fromYaml) (last . | default dict) | toYaml }}
{{- end }}
