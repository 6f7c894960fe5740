import { join } from 'node:path';

const jars = (...names) => names.map((name) => `/usr/share/java/${name}.jar`).join(':');
const java = (classPath, ...args) => ['java', '-XX:TieredStopAtLevel=1', '-Xss16m', '-cp', classPath, ...args];
const assignments = (params) => Object.entries(params).map((pair) => pair.join('='));

/** The name under which each processor is told to save its principal result, beside its other results. */
export const PRINCIPAL = 'principal';

/** Command lines of Debian's packages, to be run in the folder `out`. */
export const PROCESSORS = {
  'saxon-he': ({ source, stylesheet, out, params }) =>
    java(
      jars('Saxon-HE'),
      'net.sf.saxon.Transform',
      `-s:${source}`,
      `-xsl:${stylesheet}`,
      `-o:${join(out, PRINCIPAL)}`,
      ...assignments(params),
    ),
  saxon6: ({ source, stylesheet, params }) =>
    java(jars('saxon'), 'com.icl.saxon.StyleSheet', '-o', PRINCIPAL, source, stylesheet, ...assignments(params)),
  xalan: ({ source, stylesheet, out, params }) =>
    java(
      jars('xalan2', 'serializer', 'xercesImpl'),
      'org.apache.xalan.xslt.Process',
      ...['-IN', source, '-XSL', stylesheet, '-OUT', join(out, PRINCIPAL)],
      ...Object.entries(params).flatMap((pair) => ['-PARAM', ...pair]),
    ),
  xsltproc: ({ source, stylesheet, params }) => [
    'xsltproc',
    ...['--nonet', '-o', PRINCIPAL],
    ...Object.entries(params).flatMap((pair) => ['--stringparam', ...pair]),
    stylesheet,
    source,
  ],
};
