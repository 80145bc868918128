import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

/** An EHR's side panel. */
const NARROW = { width: 340, height: 740 };

/** Looks at a page wide and light, then narrow and dark. FERRY_SCREENSHOTS names a folder for pictures of both. */
export async function reviewScreen(page, name) {
  const size = page.viewportSize();
  await inspect(page, name);
  await page.setViewportSize(NARROW);
  await page.emulateMedia({ colorScheme: 'dark' });
  await inspect(page, `${name}-narrow`);
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: 'light' });
}

async function inspect(page, name) {
  // A list may still be loading, and a new width takes a frame to settle.
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  await expect.poll(() => findFaults(page), { message: name, timeout: 15_000 }).toEqual([]);
  const folder = process.env.FERRY_SCREENSHOTS;
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
}

async function findFaults(page) {
  // The other mode opens a second page for each run, and only frames need it.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode(page.frames().length === 1).analyze();
  const faults = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  const excess = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  return excess > 0 ? [...faults, `The page is ${excess} px wider than the window.`] : faults;
}
