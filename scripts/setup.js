// Installs the workspace with the pinned pnpm, which a fresh machine does not have.
import { pnpm } from './programs.js';

pnpm(['install', '--frozen-lockfile', '--config.confirmModulesPurge=false', '--reporter=append-only']);
