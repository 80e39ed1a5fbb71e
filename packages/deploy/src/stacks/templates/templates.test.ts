import { describe, expect, test } from 'vitest';
import { mapValues } from '../../graph/expression.ts';
import { uploadOf } from '../../readers/upload.ts';
import { foresee } from '../foresee.ts';
import { elaborated, refusals, sourceOf, stackFiles } from '../stack.fixture.ts';
import { buildStack } from '../stack-graph.ts';

const VALUES = {
  'app.name': ' MyShop_v2 \n',
  'app.url': 'https://shop.test/a?b=c&d',
  'app.replicas': 3,
  'app.with-dash': true,
  'app.zones': ['a', 'b', 'c'],
  'app.labels': { tier: 'web', env: 'dev' },
  'app.words': 'one two',
};

function filesWith(templates, files) {
  const parameters = Object.entries(VALUES).map(([name, value]) => ({ name, value }));
  return stackFiles({ a: { parameters, templates, files: { deploy: '', undeploy: '', ...files } } });
}
const oneOf = (kind, text) => filesWith({ kind, files: ['t'] }, { 't.template': text });

function rendered(kind, text) {
  const [{ node, templates }] = buildStack(uploadOf(sourceOf(oneOf(kind, text)))).components;
  return foresee(
    templates[0].text,
    mapValues(node.inputs, (input) => foresee(input)),
  );
}

test('templates are found by name, glob and directory, each group with its kind', () => {
  const templates = {
    files: ['*.template', '${app.replicas}.txt', 'none/*'],
    extra: [{ kind: 'go', directories: ['config'] }],
  };
  const paths = ['x.template', 'deep/y.template', '3.txt.template', 'config/z.gotemplate', 'config/z', 'config/plain'];
  expect(elaborated(filesWith(templates, Object.fromEntries(paths.map((path) => [path, '']))))).toMatchObject({
    a: {
      templates: expect.toSatisfy((found) => Object.keys(found).sort().join() === '3.txt,config/plain,config/z,x'),
    },
    warnings: [expect.stringMatching(/^a\/hub-component.yaml:\d+: No template matches none\/\*$/)],
  });
  expect(refusals(filesWith({ files: ['absent'] }, {}))).toEqual([
    expect.stringContaining('There is no template absent'),
  ]);
});

test.each([
  ['curly', '${app.name}:${app.replicas} $HOME ${ x } {{app.name}}', 'MyShop_v2:3 $HOME ${ x } {{app.name}}'],
  [
    'curly',
    '${app.zones/json} ${app.words|first|base64} ${app.labels/yaml}',
    '["a","b","c"] b25l tier: web\nenv: dev\n',
  ],
  ['curly', '${app.url/scheme} ${app.url/hostname} ${app.url/port} ${app.url/isSecure}', 'https shop.test 443 true'],
  ['curly', '${app.url/parseURL} ${app.words/base64/unbase64}', 'https://shop.test:443/a?b=c&d one two'],
  ['mustache', '{{app.name}} {{ .Values.x }} ${var.x}', 'MyShop_v2 {{ .Values.x }} ${var.x}'],
  ['_mustache', '{{#app_zones}}{{.}},{{/app_zones}}{{^none}}{{app_labels.env}}{{/none}}', 'a,b,c,dev'],
  ['_mustache', '{{#app_labels}}{{tier}}{{app_replicas}}{{app_zones.pop}}{{toString}}{{/app_labels}}', 'web3'],
  ['_mustache', '{{#constructor}}x{{/constructor}}{{#app_labels.__proto__}}x{{/app_labels.__proto__}}', ''],
  ['_mustache', '{{app_url}} {{{app_url}}}', 'https://shop.test/a?b=c&amp;d https://shop.test/a?b=c&d'],
])('%s: %j', (kind, text, expected) => {
  expect(rendered(kind, text)).toBe(expected);
});

describe('Go templates', () => {
  test.each([
    [
      '{{.app.name}} {{ .app.with_dash }} {{ .app.zones }} {{ .app.labels }}',
      'MyShop_v2 true [a b c] map[env:dev tier:web]',
    ],
    ['{{ .app.none }} {{ .none.deeper }} {{ .app.constructor }}', '<no value> <no value> <no value>'],
    ['a \n{{- 1 -}}\n b {{- /* }} */ -}} c {{-3}} {{ "}}\\n" }}{{ `"` }}', 'a1bc -3 }}\n"'],
    ['{{ if gt .app.replicas 5 }}many{{ else if eq .app.replicas 1 3 }}few{{ else }}none{{ end }}', 'few'],
    ['{{ range $i, $zone := .app.zones }}{{ if $i }},{{ end }}{{ $zone }}{{ $.app.replicas }}{{ end }}', 'a3,b3,c3'],
    ['{{ range .app.replicas }}{{ . }}{{ end }}', '012'],
    ['{{ range $key, $_ := .app.labels }}{{ $key }}={{ . }} {{ end }}', 'env=dev tier=web '],
    ['{{ range .none }}x{{ else }}empty{{ end }} {{ with .app.labels }}{{ .tier }}{{ end }}', 'empty web'],
    [
      '{{ $last := "" }}{{ range $z := .app.zones }}{{ if eq . "c" }}{{ break }}{{ end }}{{ $last = $z }}{{ end }}{{ $last }}',
      'b',
    ],
    ['{{ range .app.zones }}{{ if eq . "b" }}{{ continue }}{{ end }}{{ . }}{{ end }}', 'ac'],
    ['{{ or .none "" "x" }} {{ and 1 0 (len 1) }} {{ not .none }} {{ (.app).replicas }}', 'x 0 true 3'],
    [
      '{{ index .app.zones 1 }} {{ index .app "labels" "env" }} {{ len .app.zones }} {{ print 1 2 "a" 3 }}',
      'b dev 3 1 2a3',
    ],
    ['{{ printf "%s|%-3d|%03d|%.1f|%q|%v%%" "a" 1 2 1.26 "q" .app.zones }}', 'a|1  |002|1.3|"q"|[a b c]%'],
    ['{{ .none | default "x" | upper | quote }} {{ .app.words | replace " " "-" | trunc 5 | b64enc }}', '"X" b25lLXQ='],
    [
      'a:{{ toYaml .app.labels | nindent 2 }} {{ toJson .app.labels }}',
      'a:\n  env: dev\n  tier: web {"env":"dev","tier":"web"}',
    ],
    ['{{ join (split .app.words) "+" }} {{ first (split "a,b" ",") }} {{ compact "" " a" }}', 'one+two a [a]'],
    ['{{ formatSubdomain .app.name }} {{ ternary (add 1 2) 0 (has "a" .app.zones) }}', 'my-shop-v2 3'],
  ])('%j', (text, expected) => {
    expect(rendered('go', text)).toBe(expected);
  });
});

test.each([
  ['curly', '${app.nane}', 'The component has no parameter "app.nane" (did you mean "app.name"?)'],
  ['curly', '${app.name/bcrypt}', 'The encoding "bcrypt" is not supported'],
  ['curly', '${app.words/port}', 'The value is no URL'],
  ['_mustache', '{{app.name}}', 'The component has no parameter "app.name". Dots are written as _ here'],
  ['_mustache', '{{> other}}', 'Partials are not supported'],
  ['_mustache', '{{/x}}', 'Unopened section "x"'],
  ['go', '{{ if .none }}{{ randAlpha 3 }}{{ end }}', 'The function "randAlpha" is not supported'],
  ['go', '{{ define "x" }}{{ end }}', '{{define}} is not supported'],
  ['go', '{{ if 1 }}\n\n', 'This {{if}} has no {{end}}'],
  ['go', '{{ end }}', 'This {{end}} belongs to nothing'],
  ['go', '{{ .app\n', 'This action cannot be read, or has no }}'],
  ['go', '{{ eq .app.name “a” }}', 'A text stands between straight double quotes, not “'],
  ['go', '{{ (len "a" }}', 'A ( is not closed'],
  ['go', '{{ index .app.zones 3 }}', 'index: the list has no such item'],
  ['go', '{{ $x }}', 'There is no variable $x'],
  ['go', '{{ eq .app.replicas "3" }}', 'eq: the values are of different types'],
  ['go', '{{ indent 2 }}', 'indent: it takes 2 values, and got 1'],
  ['go', '{{ repeat 99999999 "x" }}', 'repeat: It makes a text of more than 4194304 characters'],
  [
    'go',
    '{{ $all := list }}{{ range 99 }}{{ $all = list $all (repeat 4000000 "x") }}{{ end }}',
    'repeat: it makes more than 64 MB of texts and lists',
  ],
])('%s: %j is refused at its line', (kind, text, message) => {
  expect(refusals(oneOf(kind, `first line\n${text}`))).toEqual([`a/t.template:2: ${message}`]);
});
