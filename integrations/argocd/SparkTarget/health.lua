local status = obj.status or {}
for _, condition in ipairs(status.conditions or {}) do
  if condition.type == "Ready" and condition.observedGeneration == obj.metadata.generation then
    local health = ({ Connected = "Healthy", LiveRuns = "Progressing", ReferenceNotFound = "Progressing" })[condition.reason]
    return { status = health or "Degraded", message = condition.message }
  end
end
return { status = "Progressing", message = "The operator has not tried this cluster yet." }
