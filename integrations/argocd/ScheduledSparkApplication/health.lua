local byReason = { Suspended = "Suspended", InvalidSpec = "Degraded", CreateRefused = "Degraded" }
local result = { status = "Progressing", message = "The operator has not seen this spec yet." }
if obj.status ~= nil and obj.status.observedGeneration == obj.metadata.generation then
  for _, condition in ipairs(obj.status.conditions or {}) do
    if condition.type == "Ready" then
      result = { status = byReason[condition.reason] or "Healthy", message = condition.message }
    end
  end
end
return result
