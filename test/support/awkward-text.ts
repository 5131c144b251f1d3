/** Texts that a shell, YARN, Nomad, Java's properties format or a URL would each like to change. */
export const awkwardTexts = [
  'SELECT * FROM t WHERE a = \'b\' AND c = "d"',
  '*',
  '$HOME ${HOME} $(id) `id`',
  String.raw`back\slash \\ \" \n \u0041 ends in ` + '\\',
  'two\nlines\n',
  '',
  '{"a":{"b":{"c":[1,{}]}}}',
  '{{PWD}} {{{x}}} <LOG_DIR> <CPS> <ADD_OPENS>',
  '${x} %{x} $${x} ${NOMAD_ALLOC_ID} [[ .x ]]',
  '  padded\t',
  '--class',
  '#!; a=b: c & d | e > f',
  'naïve 日本語 🎉',
];
