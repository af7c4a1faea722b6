const LARGEST_PAGE = 500;

/** Asks for a list that is short by nature, such as a study's batteries, in one page. */
export const WHOLE_LIST = { size: LARGEST_PAGE };

/** Every item of a paged list, for the few screens that need one participant's whole list at once. */
export async function allPages<Item>(
  fetchPage: (query: { page: number; size: number }) => Promise<{ data?: { items: Item[]; total: number } }>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (let page = 1; ; page++) {
    const { data } = await fetchPage({ page, size: LARGEST_PAGE });
    items.push(...(data?.items ?? []));
    if (page * LARGEST_PAGE >= (data?.total ?? 0)) {
      return items;
    }
  }
}
