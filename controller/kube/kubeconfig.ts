// The build bundles this file. Imported whole, the library loads a class for every Kubernetes type: 0.7 s and 65 MB more.
export { KubeConfig } from '@kubernetes/client-node/dist/config.js';
