/** Marks the header's link to the section that the reader is in. */
export function followSections(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('header a[href^="#"]')];
  const observer = new IntersectionObserver(
    (entries) => {
      // One batch may hold a section's coming and its going.
      const latest = new Map(entries.map(({ target, isIntersecting }) => [target.id, isIntersecting]));
      const [id] = [...latest].findLast(([, isIntersecting]) => isIntersecting) ?? [];
      if (!id) return;
      for (const link of links) link.ariaCurrent = link.hash === `#${id}` ? 'location' : null;
      // On a phone the links scroll sideways.
      const current = links.find(({ ariaCurrent }) => ariaCurrent);
      const nav = document.querySelector('header nav');
      if (current) nav?.scrollTo({ left: current.offsetLeft - (nav.clientWidth - current.offsetWidth) / 2 });
    },
    { rootMargin: '-30% 0px -69% 0px' },
  );
  for (const section of document.querySelectorAll('main > section')) observer.observe(section);
}
