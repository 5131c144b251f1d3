import { sparkApplications } from '../../../api/application.ts';
import { gitOpsMarks, group, type Metadata } from '../../../api/meta.ts';

const fluxLabels = [gitOpsMarks.fluxKustomization, gitOpsMarks.fluxHelmRelease];
const hookAnnotations = [gitOpsMarks.helmHook, gitOpsMarks.argoHook];

/** Whether its name was chosen by a person, and nothing else in Kubernetes makes it. */
export const standsAlone = ({ generateName, ownerReferences = [] }: Metadata): boolean =>
  generateName === undefined && ownerReferences.length === 0;

/** Whether the marks of Flux or Argo CD prove that the application would be created again if it were deleted. */
export function isHeldInGit(metadata: Metadata): boolean {
  const { name, namespace, labels = {}, annotations = {} } = metadata;
  if (!standsAlone(metadata) || hookAnnotations.some((key) => key in annotations)) return false;
  // A copy of an object has its annotations too, but the id still names the original.
  const trackedAs = `:${group}/${sparkApplications.kind}:${namespace}/${name}`;
  return fluxLabels.some((key) => key in labels) || !!annotations[gitOpsMarks.argoTrackingId]?.endsWith(trackedAs);
}

/** Whether a rebuilt Kubernetes cluster may be expected to have the application again. */
export const isDeclared = (metadata: Metadata, timeToLiveSeconds: number | undefined): boolean =>
  standsAlone(metadata) && (timeToLiveSeconds === undefined || isHeldInGit(metadata));
