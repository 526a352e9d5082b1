import type { Adapter, OptionSchema, Plugin } from '@cueline/core';
import { table } from '../terminal/printable.js';
import type { Workbench } from '../workbench.js';

/** `cueline plugins`. */
export function plugins(
  bench: Workbench,
  _: readonly string[],
  flags: { readonly json?: boolean },
): Promise<void> {
  const listing = listingOf(bench);
  return flags.json ? bench.terminal.printJson(listing) : bench.terminal.print(linesOf(listing));
}

function listingOf({ io, origins }: Workbench) {
  const originOf = (plugin: Plugin): string => origins.get(plugin) ?? 'built in';
  /** Of two parts with one name, only the later is in use. */
  const inUse = <Part extends { name: string }, Entry>(
    partsOf: (plugin: Plugin) => readonly Part[] | undefined,
    describe: (part: Part) => Entry,
  ) => {
    const entries = io.plugins.flatMap((plugin) =>
      (partsOf(plugin) ?? []).map((part) => ({
        name: part.name,
        ...describe(part),
        plugin: plugin.name,
        origin: originOf(plugin),
      })),
    );
    return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
  };
  return {
    plugins: io.plugins.map((plugin) => ({ name: plugin.name, origin: originOf(plugin) })),
    adapters: inUse((plugin) => plugin.adapters, describeAdapter),
    hookScripts: inUse(
      (plugin) => plugin.hookScripts,
      ({ description = '', defaultHook = 'post_adapter_read', options = {} }) => ({
        description,
        defaultHook,
        options,
      }),
    ),
    hooks: Object.fromEntries(
      io.hooks.names().map((hook) => [hook, io.hooks.list(hook).map(({ script }) => script)]),
    ),
    mediaLinkers: inUse(
      (plugin) => plugin.mediaLinkers,
      ({ description = '', options = {} }) => ({ description, options }),
    ),
    schemas: inUse(
      (plugin) => plugin.schemas,
      ({ version }) => ({ version }),
    ),
  };
}

function describeAdapter(adapter: Adapter) {
  const { description = '', suffixes, rank = 0, readOptions = {}, writeOptions = {} } = adapter;
  const [read, write, validate] = ['read' in adapter, 'write' in adapter, 'validate' in adapter];
  return { description, suffixes, rank, read, write, validate, readOptions, writeOptions };
}

function linesOf({
  plugins,
  adapters,
  hookScripts,
  hooks,
  mediaLinkers,
  schemas,
}: ReturnType<typeof listingOf>): string[] {
  const entry = (heading: string, { description = '', origin = '' }, ...options: string[][][]): string[] => [
    `  ${heading}${description && `: ${description}`} (${origin})`,
    ...table(options.flat(), '      '),
  ];
  return [
    'Plugins',
    ...table(plugins.map(({ name, origin }) => [name, origin])),
    '',
    'Adapters',
    ...adapters.flatMap((one) => {
      const verbs = (['read', 'write', 'validate'] as const).filter((verb) => one[verb]).join(', ');
      const heading = [one.name, ...one.suffixes.map((suffix) => `.${suffix}`), `[${verbs}]`].join(' ');
      return entry(
        heading,
        one,
        optionRows(one.readOptions, 'read '),
        optionRows(one.writeOptions, 'write '),
      );
    }),
    '',
    'Hook scripts',
    ...hookScripts.flatMap((one) => entry(`${one.name} [${one.defaultHook}]`, one, optionRows(one.options))),
    '',
    'Hooks',
    ...table(
      Object.entries(hooks).map(([hook, scripts]) => [hook, scripts.join(', ') || '(nothing attached)']),
    ),
    '',
    'Media linkers',
    ...mediaLinkers.flatMap((one) => entry(one.name, one, optionRows(one.options))),
    '',
    'Schemas',
    ...schemas.flatMap((one) => entry(`${one.name}.${one.version}`, one)),
  ];
}

const optionRows = (schema: OptionSchema, prefix = ''): string[][] =>
  Object.entries(schema).map(([name, spec]) => [
    prefix + name,
    [
      spec.description,
      spec.choices && `(${spec.choices.join(' | ')})`,
      spec.default !== undefined && `[${String(spec.default)}]`,
    ]
      .filter(Boolean)
      .join(' '),
  ]);
