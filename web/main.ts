// The entry of both pages. It is small, so that their code loads in another task than the end of parsing.
import { button, create, find } from './dom.js';
import { revealDeferred } from './reveal.js';

const loading = document.getElementById('gallery') ? import('./gallery.js') : import('./essay.js');

revealDeferred();

// The first formatter loads the locale's data, which takes longer than all of Plot's other start-up.
setTimeout(() => new Intl.NumberFormat('en-US'));

loading.then(
  ({ startPage }) => setTimeout(startPage),
  (error: Error) =>
    find('#notice').replaceChildren(
      create('p', {}, `The page’s code could not be loaded: ${error.message}`),
      button('Try again', () => location.reload()),
    ),
);
