// Redraws the ribbon's icons and the Marketplace's logo from assets/icon.svg: node scripts/run.mjs scripts/excel/draw-icons.ts
import { startBrowser } from "../../test/support/browser";

async function drawIcons(): Promise<void> {
  const browser = await startBrowser("assets");
  for (const size of [16, 32, 64, 80, 300]) {
    const page = await browser.newPage({ viewport: { width: size, height: size } });
    await page.goto(`${browser.origin}/icon.svg`);
    await page.screenshot({ path: `assets/icon-${size}.png`, omitBackground: true });
  }
  await browser.close();
}

void drawIcons();
