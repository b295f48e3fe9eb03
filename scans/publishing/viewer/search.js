// Finding scans by their names and descriptions, and by a spot on the map.
"use strict";

const ROMAN = { i: 1, v: 5, x: 10, l: 50, c: 100 };

/** Words and numbers, each after a space, so that "N.W. 010/3" equals "NW 10-3". */
function normalised(text) {
  const plain = text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").replace(/ß/g, "ss");
  const words = plain.match(/\p{L}+|[1-9][0-9]*|0(?![0-9])/gu) || [];
  return words.map((word) => ` ${word}`).join("").replace(/^ ([ns]) ?([woe])(?= |$)/,
    (_, first, second) => ` ${first}${second === "w" ? "w" : "o"}`);
}

/** Sheet names are often cited with the tier in Roman numerals. */
function withArabicTier(query) {
  return query.replace(/^( [ns][wo] )([ivxlc]+)(?= |$)/, (_, region, numeral) => {
    const values = [...numeral].map((letter) => ROMAN[letter]);
    return region + values.reduce((sum, value, n) => sum + (value < values[n + 1] ? -value : value), 0);
  });
}

/** The scans that match, the best first: a whole name, then whole words, then parts of words. */
function search(text) {
  const query = normalised(text);
  if (!query) return [];
  const name = withArabicTier(query);
  const words = query.split(" ").slice(1);
  const ranks = [[], [], []];
  for (const scan of COLLECTION.scans) {
    scan.keys ??= [scan.label, scan.shelfmark, scan.title, scan.year].map((key) => normalised(key ?? ""));
    const all = `${scan.keys.join(" |")} `;
    const holds = (word) => all.includes(/^[0-9]/.test(word) ? ` ${word} ` : word);
    if (scan.keys[0] === name || scan.keys.includes(query)) ranks[0].push(scan);
    else if (all.includes(`${name} `) || all.includes(`${query} `)) ranks[1].push(scan);
    else if (all.includes(name) || all.includes(query)) ranks[2].push(scan);
    else if (!/^ [ns][wo] /.test(query) && words.every(holds)) ranks[2].push(scan);
  }
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return ranks.flatMap((rank) => rank.sort((a, b) => compare(a.label, b.label) || b.shown - a.shown));
}

/** The scans whose footprints hold a spot, from the top. */
function scansAt({ lng, lat }) {
  return COLLECTION.scans.filter((scan) => {
    let isInside = false;
    for (const ring of scan.rings) {
      for (let n = 1; n < ring.length; n++) {
        const [[x0, y0], [x1, y1]] = [ring[n - 1], ring[n]];
        if (y0 > lat !== y1 > lat && lng < x0 + ((lat - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
      }
    }
    return isInside;
  }).reverse();
}
