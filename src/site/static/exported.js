// Starts the scripts of an exported page. It is no module, since a browser loads none into a page from a disk.

{
  /** @type {HTMLAnchorElement | null} */
  const moved = document.querySelector('[data-moved]');
  if (moved) location.replace(moved.href + location.hash);
  else if (location.protocol !== 'file:') {
    import('./reader.js');
    if (document.body.dataset.page === 'find') import('./find-in-files.js');
  }
}
