// The page: its map, its controls, and the link that keeps the view.
// The archive's texts reach the page only as text nodes, never as HTML.
"use strict";

const MOST_MATCHES = 30;
const MOST_DOTS = 2000; // so many scans are large enough together to be seen from afar
const SMALLEST_SCAN = 12; // pixels; a smaller one gets a dot
const BLUE = "#14508c";

const byId = (id) => document.getElementById(id);
const state = { language: "", set: 0, scan: null, others: [] };
const highestZoom = COLLECTION.scans.reduce((most, scan) => Math.max(most, scan.zoom), 0);
const map = L.map("map", { attributionControl: false, maxZoom: highestZoom + 2, preferCanvas: true });
const oldMaps = new OldMaps({ zIndex: 2, maxNativeZoom: highestZoom, noWrap: true }).show(0);
const outline = L.polygon([], { color: BLUE, weight: 3, fill: false, interactive: false });
const dots = L.layerGroup();
const basemap = makeBasemap(COLLECTION.basemap);

function language() {
  const preferred = navigator.languages.map((code) => code.slice(0, 2));
  return [state.language, ...preferred, "en"].find((code) => Object.keys(TEXTS).includes(code));
}

function say(key, value) {
  return TEXTS[language()][key].replace("{}", () => value);
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function link(href, text) {
  return element("a", { href, target: "_blank", rel: "noopener noreferrer" }, text);
}

function makeBasemap({ url, wms }) {
  // OpenStreetMap's servers want to know which website asks.
  const options = { zIndex: 1, maxZoom: 24, referrerPolicy: "strict-origin" };
  return wms ? L.tileLayer.wms(url, { ...wms, ...options }) : L.tileLayer(url, { ...options, maxNativeZoom: 19 });
}

function setName({ year, copy }, number) {
  return number ? `${year || say("undated")}${copy > 1 ? ` (${copy})` : ""}` : say("allYears");
}

function showTexts() {
  document.documentElement.lang = language();
  for (const each of document.querySelectorAll("[data-text]")) each.textContent = say(each.dataset.text);
  for (const each of document.querySelectorAll("[data-hint]")) each.placeholder = say(each.dataset.hint);
  for (const each of document.querySelectorAll("[data-label], [data-hint]")) {
    each.setAttribute("aria-label", say(each.dataset.label ?? each.dataset.hint));
  }
  for (const [name, key] of [["in", "zoomIn"], ["out", "zoomOut"]]) {
    const button = document.querySelector(`.leaflet-control-zoom-${name}`);
    button.setAttribute("aria-label", (button.title = say(key)));
  }
  byId("language").lang = language() === "de" ? "en" : "de";
  byId("host").textContent = say("host", COLLECTION.basemap.origin.replace(/^.*\/\/(\*\.)?/, ""));
  byId("year").replaceChildren(...COLLECTION.sets.map((set, n) => new Option(setName(set, n), n)));
  byId("year").value = state.set;
  showCredits();
  showSource();
}

function showCredits() {
  const { credit, imprint, hasAnnotations, basemap: { origin, credit: todays } } = COLLECTION;
  const isOn = map.hasLayer(basemap);
  const parts = [
    credit && element("span", {}, credit),
    isOn && todays && element("span", {}, todays),
    isOn && origin.endsWith(".openstreetmap.org") && link("https://www.openstreetmap.org/copyright", say("openStreetMap")),
    link("index.geojson", say("index")),
    hasAnnotations && link("annotations.json", say("annotations")),
    imprint && link(imprint, say("imprint")),
  ];
  byId("credits").replaceChildren(...parts.filter(Boolean));
}

function showSource() {
  const { scan, others } = state;
  byId("source").hidden = !scan;
  outline.setLatLngs(scan ? scan.rings.map((ring) => L.GeoJSON.coordsToLatLngs(ring)) : []);
  if (!scan) return;
  const rows = ["title", "shelfmark", "year", "archive", "rights"].filter((key) => scan[key])
    .flatMap((key) => [element("dt", {}, say(key)), element("dd", {}, scan[key])]);
  const links = ["url", "iiif"].filter((key) => scan[key]).map((key) => link(scan[key], say(key)));
  const buttons = others.filter((other) => other !== scan).map((other) =>
    element("button", { type: "button", onclick: () => choose(other, others) },
      other.set ? `${other.label} · ${setName(COLLECTION.sets[other.set], other.set)}` : other.label));
  const paragraphs = [scan.unconfirmed ? [say("unconfirmed")] : [], links, buttons.length ? [say("alsoHere"), ...buttons] : []];
  byId("label").textContent = scan.label;
  byId("details").replaceChildren(element("dl", {}, ...rows),
    ...paragraphs.filter((parts) => parts.length).map((parts) => element("p", {}, ...parts)));
}

function showDots() {
  dots.clearLayers();
  const scans = scansOf(state.set);
  const smallest = SMALLEST_SCAN * 2 ** (22 - map.getZoom());
  for (const scan of scans.length > MOST_DOTS ? [] : scans) {
    if (scan.bounds[2] - scan.bounds[0] >= smallest) continue;
    const style = { radius: 5, color: "#fff", weight: 1, fillColor: BLUE, fillOpacity: 1, bubblingMouseEvents: false };
    L.circleMarker(worldBounds([scan]).getCenter(), style).on("click", () => goTo(scan)).addTo(dots);
  }
}

function isOnMap(scan) {
  return state.set ? scan.set === state.set : scan.shown;
}

function showSet(set) {
  if (set !== state.set) oldMaps.show(set);
  byId("year").value = state.set = set;
  showDots();
}

/** Show a scan's source, or none. The year changes if the scan is not on the map. */
function choose(scan, others = []) {
  const hadFocus = byId("source").contains(document.activeElement);
  Object.assign(state, { scan, others });
  if (scan && !isOnMap(scan)) showSet(scan.set);
  showSource();
  if (hadFocus) byId(scan ? "source" : "map").focus();
  writeLink();
}

function chooseAt(spot) {
  const scans = scansAt(spot);
  choose(scans.find(isOnMap), scans);
}

/** Bring a scan into the part of the map that its source leaves free. */
function goTo(scan) {
  const bounds = worldBounds([scan]);
  choose(scan, scansAt(bounds.getCenter()));
  const { offsetWidth, offsetHeight } = byId("source");
  const covered = offsetWidth < map.getSize().x ? [offsetWidth + 20, 0] : [0, offsetHeight];
  map.fitBounds(bounds, { paddingBottomRight: covered, animate: false });
}

function showMatches() {
  const text = byId("search").value;
  const scans = search(text);
  byId("found").hidden = !text.trim();
  const verdict = scans.length > MOST_MATCHES ? "foundMore" : "found";
  byId("count").textContent = say(scans.length ? verdict : "nothingFound", scans.length);
  byId("matches").replaceChildren(...scans.slice(0, MOST_MATCHES).map((scan) => {
    const more = [scan.year, scan.shelfmark, scan.title].filter((each) => each && each !== scan.label);
    const onclick = () => {
      byId("found").hidden = true;
      goTo(scan);
      byId("source").focus();
    };
    return element("li", {}, element("button", { type: "button", onclick }, scan.label, element("small", {}, more.join(" · "))));
  }));
}

function moveInMatches(event) {
  const stops = [byId("search"), ...byId("matches").querySelectorAll("button")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) stops[stops.indexOf(event.target) + step]?.focus();
  else if (event.key === "Enter" && event.target === stops[0]) stops[1]?.click();
  else if (event.key === "Escape" && !byId("found").hidden) {
    stops[0].focus();
    byId("found").hidden = true;
    event.stopPropagation();
  } else return;
  event.preventDefault();
}

/** A link never switches today's map on: that is for each visitor to decide. */
function viewLink() {
  const { lat, lng } = map.getCenter();
  const opacity = byId("opacity").value;
  const parts = {
    map: `${map.getZoom()}/${lat.toFixed(6)}/${lng.toFixed(6)}`,
    year: state.set && COLLECTION.sets[state.set].name,
    scan: state.scan?.id,
    opacity: opacity !== "100" && opacity,
    lang: state.language,
  };
  return `#${Object.entries(parts).filter(([, value]) => value).map((part) => part.join("=")).join("&")}`;
}

function writeLink() {
  // Safari refuses more than 100 changes of the address in 30 seconds.
  clearTimeout(writeLink.timer);
  writeLink.timer = setTimeout(() => history.replaceState(null, "", viewLink()), 300);
}

function readLink() {
  const given = new URLSearchParams(location.hash.slice(1));
  const [zoom, lat, lng] = (given.get("map") ?? "").split("/").map(parseFloat);
  const hasView = Number.isFinite(zoom) && Math.abs(lat) <= 85 && Math.abs(lng) <= 180;
  const scan = COLLECTION.scans.find((each) => each.id === given.get("scan"));
  state.language = Object.keys(TEXTS).find((code) => code === given.get("lang")) ?? "";
  showTexts();
  map.invalidateSize();
  if (hasView) map.setView([lat, lng], Math.round(zoom), { animate: false });
  else map.fitBounds(worldBounds(COLLECTION.scans), { animate: false });
  byId("opacity").value = Number.isFinite(parseFloat(given.get("opacity"))) ? given.get("opacity") : 100;
  oldMaps.setOpacity(byId("opacity").value / 100);
  showSet(Math.max(0, COLLECTION.sets.findIndex((set) => set.name === given.get("year"))));
  if (scan && !hasView) goTo(scan);
  else choose(scan);
}

async function copyLink() {
  const address = new URL(viewLink(), location.href).href;
  try {
    await navigator.clipboard.writeText(address);
    byId("share").textContent = say("shared");
    setTimeout(() => (byId("share").textContent = say("share")), 2000);
  } catch {
    prompt(say("copyThis"), address); // without https, browsers keep the clipboard from a page
  }
}

function chooseYear() {
  showSet(Number(byId("year").value));
  if (state.scan && !isOnMap(state.scan)) choose(state.others.find(isOnMap), state.others);
  const scans = scansOf(state.set);
  const view = map.getBounds();
  if (!scans.some((scan) => worldBounds([scan]).intersects(view))) map.fitBounds(worldBounds(scans));
  writeLink();
}

byId("years").hidden = COLLECTION.sets.length < 2;
byId("year").onchange = chooseYear;
byId("search").oninput = byId("search").onclick = showMatches;
byId("finder").onkeydown = moveInMatches;
byId("close").onclick = () => choose(null);
byId("share").onclick = copyLink;
byId("opacity").oninput = (event) => {
  oldMaps.setOpacity(event.target.value / 100);
  writeLink();
};
byId("basemap").onchange = (event) => {
  if (event.target.checked) basemap.addTo(map);
  else basemap.remove();
  showCredits();
};
byId("language").onclick = () => {
  state.language = byId("language").lang;
  showTexts();
  writeLink();
};
byId("map").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target !== byId("map")) return;
  chooseAt(map.getCenter());
  if (state.scan) byId("source").focus();
});
document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
for (const kind of ["pointerdown", "focusin"]) {
  document.addEventListener(kind, (event) => {
    if (!byId("finder").contains(event.target)) byId("found").hidden = true;
  });
}
// Leaflet focuses the map on a click too, but only keyboard users need its frame and cross.
for (const kind of ["pointerdown", "keydown"]) {
  document.addEventListener(kind, () => document.body.classList.toggle("pointing", kind !== "keydown"), true);
}
window.addEventListener("hashchange", readLink);
new ResizeObserver(() => map.invalidateSize()).observe(byId("map"));
map.on({ click: (event) => chooseAt(event.latlng), moveend: writeLink, zoomend: showDots });

readLink();
for (const layer of [oldMaps, dots, outline, L.control.scale({ imperial: false })]) layer.addTo(map);
