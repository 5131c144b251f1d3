// The tests of this folder run in a network that reaches no registry, so what they need is fetched beforehand.
import { defaultHadoop, installStack } from '../../hack/stack/install.ts';
import { findNomad } from '../../hack/stack/nomad.ts';
import { bridging } from '../support/nomad/bridge-networks.ts';

installStack(defaultHadoop);
if (findNomad() && process.getuid?.() === 0) bridging();
