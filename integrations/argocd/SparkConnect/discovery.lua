local isSuspended = obj.spec.suspend == true
return {
  suspend = { disabled = isSuspended },
  resume = { disabled = not isSuspended },
  restart = { disabled = isSuspended },
}
