// Sphinx names a hit in its index by the page alone. This adds the place, read from its anchor.
Scorer.score = hit => {
  const [, title, anchor, , score] = hit;
  const label = anchor.match(/^#(example|exercise|problem|task)-(\d+)-(\d+)$/);
  if (label) hit[1] = `${title} > ${label[1][0].toUpperCase()}${label[1].slice(1)} ${label[2]}.${label[3]}`;
  else if (anchor.startsWith("#term-")) hit[1] = `${title} > ${anchor.slice(6).replaceAll("-", " ")}`;
  return score;
};
