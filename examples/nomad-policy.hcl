# The least that a SparkTarget's token needs, in each Nomad namespace that it runs in.
namespace "spark" {
  # "alloc-lifecycle" sends signals: for a grace period, uiStopDelay, and dynamic allocation with the shuffle service.
  capabilities = ["submit-job", "read-job", "list-jobs", "dispatch-job", "read-fs", "alloc-lifecycle"]

  variables {
    path "nomad/jobs/outrigger-*" {
      # Without "list", Nomad silently hides the Variables that a late request has left, and they stay.
      capabilities = ["write", "destroy", "list"]
    }
  }
}
