import type { Language } from '../../site/language.js';
import { attributes, type Markup, markup } from '../../site/markup.js';

export function contentDocument(title: string, { lang, dir }: Language, body: Markup): string {
  const language = attributes({ lang, 'xml:lang': lang, dir });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"${language}>
<head><title>${title}</title><link rel="stylesheet" type="text/css" href="text.css"/></head>
<body class="text">${body}</body>
</html>
`.text;
}
