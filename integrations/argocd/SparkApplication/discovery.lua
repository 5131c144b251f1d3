local state = ((obj.status or {}).applicationState or {}).state
local isSuspended = obj.spec.suspend == true
return {
  suspend = { disabled = isSuspended or state == "COMPLETED" or state == "FAILED" },
  resume = { disabled = not isSuspended },
  rerun = { disabled = isSuspended },
}
