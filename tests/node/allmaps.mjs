// Reads a website's IIIF files with Allmaps' packages, and says what they make of them.
import { readFileSync } from "node:fs";
import { parseAnnotation } from "@allmaps/annotation";
import { IIIF, Image } from "@allmaps/iiif-parser";
import { GcpTransformer } from "@allmaps/transform";

const { site, base, positions } = JSON.parse(process.env.GIVEN);
const read = (address) => JSON.parse(readFileSync(address.replace(base, site), "utf8"));
const RADIANS = Math.PI / 180;
const RADIUS = 6378137;
const projections = {
  degrees: [(point) => point, (point) => point],
  // Allmaps' viewer fits in Web Mercator.
  mercator: [
    ([x, y]) => [RADIUS * x * RADIANS, RADIUS * Math.asinh(Math.tan(y * RADIANS))],
    ([x, y]) => [x / RADIUS / RADIANS, Math.atan(Math.sinh(y / RADIUS)) / RADIANS],
  ],
};

/** Every address that a viewer may ask a service of the website for. */
function imageAddresses(id) {
  const information = read(`${id}/info.json`);
  const image = Image.parse(information);
  const tiles = image.tileZoomLevels.flatMap((level) =>
    Array.from({ length: level.columns * level.rows }, (_, n) =>
      image.getTileImageRequest(level, n % level.columns, Math.floor(n / level.columns))));
  const wholes = information.sizes.map((size) => ({ size }));
  return [...[...tiles, ...wholes].map((request) => image.getImageUrl(request)), `${id}/full/max/0/default.jpg`];
}

const maps = parseAnnotation(read(`${base}/annotations.json`)).map((map) => {
  const [manifest] = map.resource.partOf[0].partOf;
  const fits = Object.values(projections).map(([project, unproject]) => {
    const gcps = map.gcps.map(({ resource, geo }) => ({ resource, geo: project(geo) }));
    const transformer = new GcpTransformer(gcps, map.transformation.type);
    return positions[manifest.label.none[0]].map((position) => unproject(transformer.transformToGeo(position)));
  });
  const [canvas] = IIIF.parse(read(manifest.id)).canvases;
  return {
    label: manifest.label.none[0],
    resource: map.resource,
    mask: map.resourceMask,
    fits,
    painted: canvas.image.uri,
    embedded: parseAnnotation(read(manifest.id).items[0].annotations[0]).length,
    images: map.resource.id.startsWith(base) ? imageAddresses(map.resource.id) : [],
  };
});
const manifests = IIIF.parse(read(`${base}/iiif/collection.json`)).items.map((item) => item.uri);
console.log(JSON.stringify({ maps, manifests }));
