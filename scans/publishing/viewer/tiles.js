// The layer of the old maps. It asks only for tiles that exist, by the rules of tile_sets.py.
"use strict";

const TILE = 256;
const WORLD = TILE * 2 ** 22;

/** The scans of a tile set, in drawing order. Set 0 is the mosaic, and the others are years. */
function scansOf(set) {
  return COLLECTION.scans.filter((scan) => (set ? scan.set === set : scan.shown));
}

function scansIn(scans, zoom, x, y) {
  const side = WORLD / 2 ** zoom;
  return scans.filter(({ bounds: [left, top, right, bottom] }) =>
    left < (x + 1) * side && right > x * side && top < (y + 1) * side && bottom > y * side);
}

function worldBounds(scans) {
  const corner = (x, y) => L.CRS.EPSG3857.pointToLatLng(L.point(x, y), 22);
  const all = L.latLngBounds([]);
  for (const { bounds: [left, top, right, bottom] } of scans) {
    all.extend(corner(left, top)).extend(corner(right, bottom));
  }
  return all;
}

const OldMaps = L.GridLayer.extend({
  show(set) {
    this._set = set;
    this._scans = scansOf(set);
    this._mosaic = scansOf(0);
    return this.redraw();
  },

  /** Where only coarser scans lie, a part of a lower zoom's tile is enlarged. */
  createTile({ z, x, y }, done) {
    const tile = L.DomUtil.create("div", "enlarged");
    if (!scansIn(this._scans, z, x, y).length) {
      setTimeout(done, 0, null, tile);
      return tile;
    }
    let scale = 1;
    let path;
    while (!(path = this._path(z - Math.log2(scale), Math.floor(x / scale), Math.floor(y / scale)))) {
      scale *= 2;
    }
    const image = L.DomUtil.create("img", "", tile);
    image.alt = "";
    image.width = image.height = TILE * scale;
    image.style.left = `${-(x % scale) * TILE}px`;
    image.style.top = `${-(y % scale) * TILE}px`;
    image.onload = () => done(null, tile);
    image.onerror = () => done(new Error(path), tile);
    image.src = path;
    return tile;
  },

  _path(zoom, x, y) {
    const own = scansIn(this._scans, zoom, x, y);
    if (!own.some((scan) => scan.zoom >= zoom)) return null;
    const mosaic = scansIn(this._mosaic, zoom, x, y);
    const isShared = own.length === mosaic.length && own.every((scan, n) => scan === mosaic[n]);
    const set = COLLECTION.sets[isShared ? 0 : this._set];
    return `tiles/${set.name}/${zoom}/${x}/${y}.${COLLECTION.suffix}`;
  },
});
