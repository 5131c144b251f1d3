# Add this to `components`, and the names that configMapGenerator and secretGenerator make reach Outrigger's fields.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
configurations:
  - fields.yaml
