import { execFileSync } from 'node:child_process';
import axe from 'axe-core';
import { chromium, type Page } from 'playwright-core';

/** No name resolves but `rebound.test`, which stands for a site that has pointed its own name at loopback. */
const hostRules = 'MAP rebound.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

/** The machine's own Chromium, which can reach nothing but loopback. */
export function launchChromium() {
  return chromium.launch({
    executablePath: execFileSync('hack/prerequisites.sh', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--no-proxy-server', `--host-resolver-rules=${hostRules}`],
  });
}

/** What axe finds serious or critical, in the light theme and in the dark. */
export async function accessibilityFaults(page: Page) {
  const faults: string[] = [];
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<axe.AxeResults>('axe.run()');
    for (const { id, impact, nodes } of violations)
      if (impact === 'serious' || impact === 'critical')
        faults.push(...nodes.map(({ html, failureSummary }) => `${colorScheme}, ${id}: ${html} ${failureSummary}`));
  }
  return faults;
}
