// Visits a website in Chromium: from disk on a desktop, and from a server on a phone.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";

const { disk, server, shots, awkward, plan } = JSON.parse(process.env.GIVEN);
const browser = await chromium.launch({
  executablePath: "/usr/bin/chromium",
  // No name or address but loopback's resolves, for the page or for the browser itself.
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
});
const requests = [];
const faults = [];

async function visit(address, device) {
  const page = await (await browser.newContext(device)).newPage();
  page.on("request", (request) => requests.push(request.url()));
  page.on("requestfailed", (request) => {
    if (request.failure().errorText !== "net::ERR_ABORTED") faults.push(request.url());
  });
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(address);
  return page;
}

/** The tiles on the map, once all are drawn. */
async function tiles(page, shot) {
  await page.waitForFunction(() => !oldMaps.isLoading() && !map._animatingZoom && !map._panAnim?._inProgress);
  if (shot) {
    await page.waitForFunction(() => [...document.querySelectorAll(".leaflet-tile-loaded")].every((tile) => tile.style.opacity === "1"));
    await page.screenshot({ path: `${shots}/${shot}.png` });
  }
  const images = await page.$$eval(".enlarged img", (all) => all.map((each) => [each.src, each.naturalWidth]));
  assert.ok(images.length && images.every(([, width]) => width === 256));
  return images.map(([address]) => address.split("/tiles/")[1]);
}

const heading = (page) => page.locator("#source:visible h2").allTextContents();
const view = (page) => page.evaluate(() => [map.getZoom(), ...Object.values(map.getCenter()).map((degrees) => degrees.toFixed(5))]);

async function onTheDesktop() {
  const page = await visit(disk, { viewport: { width: 1280, height: 720 }, locale: "en-GB" });
  assert.ok((await tiles(page, "desktop")).every((name) => name.startsWith("all/")));
  assert.equal(await page.title(), awkward);
  assert.deepEqual(await page.locator("#year option").allTextContents(), ["All years", "1836", "1860", "Undated"]);

  // By keyboard alone.
  await page.keyboard.press("Tab");
  for (const [query, first] of [["n.w. II. 01", "NW 2-1"], ["nw1-2", "NW 1-2"], ["muhl", "Mühlau"], ["Plansammlung 17", "NW 2-2"]]) {
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText(query);
    assert.ok((await page.locator("#matches button").first().innerText()).startsWith(first), query);
  }
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  assert.deepEqual(await heading(page), ["NW 2-2"]);
  assert.deepEqual(await page.locator("#source dd").allTextContents(), [awkward, "Plansammlung 17", "1836"]);
  assert.equal(await page.locator("#source a, #source img, footer b, h1 *").count(), 0);
  await page.keyboard.press("Escape");
  assert.deepEqual(await heading(page), []);
  const before = await view(page);
  await page.keyboard.press("ArrowLeft");
  await tiles(page);
  assert.notDeepEqual(await view(page), before);
  await page.keyboard.press("Enter");
  assert.deepEqual(await heading(page), ["NW 2-2"]);

  // The plan lies above its sheet, and is the only scan with tiles of zoom 18.
  await page.goto(`${disk}#map=18/${plan[1]}/${plan[0]}`);
  await page.locator("#map").click();
  assert.deepEqual(await heading(page), ["Mühlau"]);
  assert.ok((await tiles(page, "on-the-plan")).some((name) => name.startsWith("all/18/")));
  await page.getByRole("button", { name: "NW 1-1 · 1860" }).click();
  assert.equal(await page.locator("#year option:checked").textContent(), "1860");
  assert.ok((await tiles(page)).every((name) => name.startsWith("1860-")));
  assert.equal(await page.locator("#source a").getAttribute("href"), `${server}/record?a=1&b=2`);

  await page.locator("#opacity").focus();
  for (let step = 0; step < 8; step++) await page.keyboard.press("ArrowLeft");
  await page.locator("#language").click();
  await page.waitForURL(/opacity=60&lang=de/);
  const [link, seen] = [page.url(), await view(page)];
  await page.goto("about:blank");
  await page.goto(link);
  assert.deepEqual(await view(page), seen);
  assert.deepEqual([await heading(page), await page.locator("#year option:checked").textContent()], [["NW 1-1"], "1860"]);
  assert.equal(await page.evaluate(() => oldMaps.getContainer().style.opacity), "0.6");
  assert.equal(await page.locator("html").getAttribute("lang"), "de");
  await page.goto(`${disk}#map=99/x/&year=none&scan=none&lang=constructor&opacity=z`);
  await tiles(page);

  assert.deepEqual(requests.filter((address) => !/^(file|data):/.test(address)), []);
  await Promise.all([page.waitForResponse(/\/today\.png\?.*layers=a%2Cb/), page.locator("#basemap").check()]);
  assert.match(await page.locator("footer").innerText(), /<b>Today<\/b>/);
  await page.reload();
  assert.equal(await page.locator("#basemap").isChecked(), false);
  await page.close();
}

async function onAPhone() {
  const phone = { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true, locale: "de-DE" };
  const page = await visit(`${server}/site/`, phone);
  await tiles(page, "phone");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.ok((await page.locator("#map").boundingBox()).height > 640 * 0.55);
  for (const name of ["search", "language", "year", "opacity", "consent", "share"]) {
    const { x, y, width, height } = await page.locator(`#${name}`).boundingBox();
    assert.ok(x >= 0 && x + width <= 360 && y + height <= 640 && height >= 44, name);
  }
  await page.getByPlaceholder("Blatt, Signatur oder Titel").fill("NW 1");
  await tiles(page, "phone-search");
  await page.locator("#matches button", { hasText: "1860" }).tap();
  await tiles(page, "phone-source");
  assert.match(await page.locator("#source").innerText(), /Die Lage ist nicht bestätigt/);
  await page.locator("#close").tap();
  await page.locator("#map").tap({ position: { x: 180, y: 110 } });
  await page.locator("#source").waitFor();
  assert.deepEqual(await heading(page), ["NW 1-1"]);
  await page.close();
}

try {
  await onTheDesktop();
  await onAPhone();
} finally {
  await browser.close();
}
console.log(JSON.stringify({ requests, faults }));
