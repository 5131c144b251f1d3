local status = obj.status or {}
if status.observedGeneration ~= obj.metadata.generation then
  return { status = "Progressing", message = "The operator has not seen this spec yet." }
end

local ready = {}
for _, condition in ipairs(status.conditions or {}) do
  if condition.type == "Ready" then ready = condition end
end

local health = ready.status == "True" and "Healthy" or "Progressing"
if status.state == "FAILED" then
  health = "Degraded"
elseif status.state == "SUSPENDED" then
  health = "Suspended"
end
return { status = health, message = (ready.reason or "Unknown") .. ": " .. (ready.message or "") }
