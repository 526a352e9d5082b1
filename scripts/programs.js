import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program in the repository's root and ends this process if it fails. */
export function run(program, args, options = {}) {
  const shell = process.platform === 'win32' && program !== process.execPath;
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', shell, ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the pinned pnpm. Settings that an outer `npm install` exports, such as `global`, are withheld. */
export function pnpm(args, options = {}) {
  const inherited = /^npm_config_(global|prefix|location|omit|include|force|dry_run|save.*|package_lock.*)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  run('npx', ['-y', 'pnpm@10.34.9', ...args], { env, ...options });
}
