import Type from 'typebox';

const optionalText = (description: string): Type.TOptional<Type.TString> => Type.Optional(Type.String({ description }));

export const ISSUE = Type.Object(
  {
    journalId: Type.String({ description: "The journal's ISSN, else its id." }),
    journal: Type.String({ description: "The journal's title." }),
    volume: Type.Optional(Type.String()),
    number: optionalText('Such as 2, 1-2 or 2 Suppl 1.'),
    date: optionalText('A year, a month or a day, as in 1987-03.'),
    dateText: optionalText('The date as it is printed, such as Spring 1987.'),
    title: optionalText('Its theme.'),
  },
  { description: 'Where the book is an issue of a journal. With neither volume nor number, it is online first.' },
);

const NOTICE_LINK = Type.Object({
  type: Type.String({ description: 'retraction, partial-retraction, expression-of-concern, correction or addendum.' }),
  title: Type.Optional(Type.String()),
  uri: optionalText('Where the other is in the library.'),
  href: optionalText('Its path under /documents.'),
  doi: Type.Optional(Type.String()),
});

export function noticeLinks(description: string): Type.TOptional<Type.TArray<typeof NOTICE_LINK>> {
  return Type.Optional(Type.Array(NOTICE_LINK, { description }));
}
