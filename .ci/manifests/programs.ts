import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export type Settings = Record<string, string>;

export const GATEWAY = 'Budget.Gateway.dll';

/** The gateway's setting that names each inner service. */
export const INNER: Settings = {
  'Budget.Landscape.dll': 'BUDGET_LANDSCAPE_URL',
  'Budget.Uniform.dll': 'BUDGET_UNIFORM_URL',
  'Budget.Exact.dll': 'BUDGET_EXACT_URL',
};

const answers = new Map<string, Settings>();

/** Asks the real program what it would run with. It must accept the environment, read all of it, and be reachable from outside. */
export function settingsOf(folder: string, program: string, env: Settings): Settings {
  const question = JSON.stringify([program, env]);
  const settings = answers.get(question) ?? ask(join(folder, program), env);
  answers.set(question, settings);
  for (const name of Object.keys(env)) {
    assert.ok(name in settings, `${program} does not read ${name}`);
  }
  assert.equal(settings.BUDGET_LISTEN_ADDRESS, '0.0.0.0', `${program} listens on loopback`);
  return settings;
}

function ask(program: string, env: Settings): Settings {
  const run = spawnSync('dotnet', [program, '--settings'], { env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' });
  assert.equal(run.status, 0, `${program} does not start: ${run.stderr}`);
  return Object.fromEntries([...run.stdout.matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]));
}

export const portsOf = (settings: Settings): number[] => [settings.BUDGET_GRPC_PORT, settings.BUDGET_HTTP_PORT].filter(Boolean).map(Number);
