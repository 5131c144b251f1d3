local os = require("os")
obj.spec.restartNonce = os.date("!%Y-%m-%dT%H:%M:%SZ")
return obj
