import { quote, type Problem } from '../errors/index.js';
import * as core from '../index.js';
import type { Adapter } from './adapter.js';
import { pluginFailure } from './blame.js';
import { checkPlugin } from './check-plugin.js';
import { suffixesOf } from './choose-adapter.js';
import type { Host, Owned } from './host.js';
import type { Plugin, PluginInput } from './plugin.js';

/** Adds a plugin's parts to a host. A part with the name of an earlier one replaces it, with a warning. */
export function install(host: Host, input: PluginInput, warn: (problem: Problem) => void): void {
  const plugin = resolve(input);
  if (host.get('plugins').includes(plugin)) return;

  const conflict = (what: string, rival: string, remedy: string): void =>
    warn({
      code: 'PLUGIN_CONFLICT',
      plugin: plugin.name,
      message: `The plugins ${quote(rival)} and ${quote(plugin.name)} both claim ${what}; the later one is used.`,
      remedy,
    });
  const extended = <Part extends { name: string }>(
    owned: readonly Owned<Part>[],
    parts: readonly Part[] = [],
  ) =>
    parts.reduce((all, part) => {
      const rival = all.find((other) => other.part.name === part.name);
      if (rival) conflict(`the name ${quote(part.name)}`, rival.plugin, 'Rename one of them.');
      return [...all.filter((other) => other !== rival), { part, plugin: plugin.name }];
    }, owned);

  for (const adapter of plugin.adapters ?? []) {
    for (const rival of host.get('adapters')) {
      const suffix = contestedSuffix(adapter, rival.part);
      if (suffix)
        conflict(`.${suffix} at rank ${adapter.rank ?? 0}`, rival.plugin, 'Give one a higher rank.');
    }
  }
  host.set({
    plugins: [...host.get('plugins'), plugin],
    adapters: extended(host.get('adapters'), plugin.adapters),
    hookScripts: extended(host.get('hookScripts'), plugin.hookScripts),
    mediaLinkers: extended(host.get('mediaLinkers'), plugin.mediaLinkers),
    schemas: [...host.get('schemas'), ...(plugin.schemas ?? [])],
  });

  const hooks = host.get('hooks');
  for (const script of plugin.hookScripts ?? []) if (script.defaultHook) hooks.declare(script.defaultHook);
  for (const [hook, scripts = []] of Object.entries(plugin.hooks ?? {})) {
    hooks.declare(hook);
    for (const script of scripts) hooks.attach(script, { hook });
  }
}

function resolve(input: PluginInput): Plugin {
  let plugin: unknown;
  try {
    plugin = typeof input === 'function' ? input(core) : input;
  } catch (error) {
    throw pluginFailure(input.name, 'its set-up function', error);
  }
  checkPlugin(plugin);
  return plugin;
}

function contestedSuffix(a: Adapter, b: Adapter): string | undefined {
  const sameWork = (['read', 'write'] as const).some((verb) => verb in a && verb in b);
  if (a.name === b.name || (a.rank ?? 0) !== (b.rank ?? 0) || !sameWork) return undefined;
  return suffixesOf(a).find((suffix) => suffixesOf(b).includes(suffix));
}
