import fc from "fast-check";

const FRAGMENTS = [
  ..."<>&;\"'=/!?[]%#:-()|,* \t\r\nax1é😀\0\x01\x85\u2028\uFEFF\uFFFF",
  ..."\r\n ]]> <!-- --> <![CDATA[ <? ?> <a> </a> <b/> &e; &amp; &#60; &#x26; &#13; %p; xmlns xmlns:p p: xml __proto__".split(
    " ",
  ),
];

/** One of the samples, with a few pieces cut out, put in or repeated. */
export function mutationsOf(samples: readonly string[]): fc.Arbitrary<string> {
  const place = fc.noBias(fc.nat(9_999));
  const edit = fc.tuple(
    place,
    fc.constantFrom(0, 0, 1, 1, 2, 7),
    fc.oneof(fc.constantFrom(...FRAGMENTS), fc.constant(""), place),
  );
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, [where, cut, put]) => {
      const index = where % (text.length + 1);
      const inserted = typeof put === "string" ? put : text.slice(put % text.length).slice(0, put % 13);
      return text.slice(0, index) + inserted + text.slice(index + cut);
    }, sample),
  );
}
