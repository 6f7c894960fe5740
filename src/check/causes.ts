/** Why a reference is dead. Two references have the same cause where they get the same message. */
export interface Cause {
  code: 'broken-link' | 'missing-image' | 'unresolved-reference' | 'check-failed';
  message: string;
  /** The same reference might be sound in another book. */
  inBook?: true;
}

const link = (message: string, inBook?: true): Cause => ({ code: 'broken-link', message, inBook });
const image = (message: string): Cause => ({ code: 'missing-image', message });
const unresolved = (message: string, inBook?: true): Cause => ({ code: 'unresolved-reference', message, inBook });

export const CAUSES = {
  noId: (id: string) => link(`no chapter has the id "${id}"; add its chapter, or correct the reference`, true),
  noFragment: (file: string, id: string) => link(`${file} has no element with the id "${id}"; correct the link`, true),
  leftOut: (file: string) =>
    link(`a link leads to ${file}, which is left out; include it, or leave the link out too`, true),
  noFile: (file: string) => link(`a link leads to ${file}, which is not in the inbox; add it, or correct the link`),
  noRootPath: (path: string) =>
    link(
      `a link leads to ${path}, which is not in the library; add it, or give the whole address if it is on another site`,
    ),
  unpublished: (file: string) =>
    link(
      `a link leads to ${file}, which is in the inbox but is not published; see its own problems, or link to a chapter`,
    ),

  noImage: (file: string) => image(`the image ${file} is not in the inbox; add it, or correct the reference`),
  unshownImage: (file: string) =>
    image(`the image ${file} cannot be shown on a page; put a PNG, JPEG, GIF or SVG of the same name beside it`),
  imageAddress: (address: string) =>
    image(`the image ${address} is neither a file of the inbox nor a web address; add it, and give its relative path`),

  noKey: (key: string) => unresolved(`no map defines the key "${key}"; define it, or correct the reference`, true),
  noConrefFile: (file: string) =>
    unresolved(`a conref leads to ${file}, which is not in the inbox; add it, or correct the reference`),
  unreadableConref: (file: string) =>
    unresolved(`a conref leads to ${file}, which cannot be read as XML; mend it, or correct the reference`),
  noConrefElement: (target: string) =>
    unresolved(
      `a conref leads to ${target}, which is missing, is excluded or refers back; correct the reference`,
      true,
    ),

  unread: (reason: string): Cause => ({
    code: 'check-failed',
    message: `its references are not checked, because it cannot be rendered: ${reason}`,
  }),
};
