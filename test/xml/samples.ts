/** Well-formed documents that between them use every construct; the property tests mutate them. */
export const SAMPLES = [
  `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n<!-- c -->\n<?p q?>\n<a x="1" y='&lt;&#233;\t'>é😀<b/>\r<![CDATA[<]]]>&amp;</a >\n`,
  `\n<p:a xmlns:p="urn:p" xmlns="urn:d" xmlns:q="urn:q"\r\n p:x="1" q:x="2" xml:lang="en"><b xmlns=""><p:c xmlns:p="urn:q"/></b> t </p:a>`,
  `<?xml version="1.1"?><a xmlns:p="urn:p">\x85&#1;\r\x85<b\u2028xmlns:p="" c="\x85"/></a>`,
  `<!DOCTYPE a [<!ENTITY f "F&#38;#60;"><!ENTITY e "x<b c='&f;'>&f;<![CDATA[&#38;]]></b><?p?><!--c-->">]><a q="1&f;">1&e;\n&e;2</a>`,
  `<!DOCTYPE a PUBLIC "-//A//B" "a.dtd" [\n<!ENTITY % p "<!ENTITY e 'E'>"> %p; <!-- ' --><?p ]?>\n<!ATTLIST a xmlns CDATA #FIXED "urn:a" t NMTOKENS " &e;  b" u (x|y) #IMPLIED>]><a u=" x ">&e;</a>`,
  `<!DOCTYPE a [<!ELEMENT a ((b|c)*,d?)+><!ELEMENT b (#PCDATA|c)*><!ELEMENT c EMPTY><!NOTATION n PUBLIC "n"><!ENTITY u SYSTEM "u.gif" NDATA n><!ATTLIST a n NOTATION (n) #REQUIRED>]><a/>`,
];
