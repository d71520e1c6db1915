// Keeps changing text true under a page translator.
//
// A translator puts <font> elements in place of text nodes. The page still holds the old nodes, so
// it would go on writing to text that nobody sees, and fail to insert or remove beside it. So an
// element gets its own children back just before the page changes any of them, and the translator
// then translates what is new.
(() => {
  /** @type {WeakSet<Node>} The elements whose own children are waiting to come back. */
  const translated = new WeakSet();
  const nodeValue = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(Node.prototype, "nodeValue"));

  /**
   * The page makes neither these nor custom elements.
   * @param {unknown} node
   */
  const isForeign = (node) => node instanceof Element && (node.localName === "font" || node.localName.includes("-"));

  /**
   * An element's children as they were before some changes to them.
   * @param {Node} parent
   * @param {MutationRecord[]} changes
   */
  function childrenBefore(parent, changes) {
    /** @type {Node[]} */
    const children = [...parent.childNodes];
    for (const { previousSibling, addedNodes, removedNodes } of [...changes].reverse()) {
      const place = previousSibling ? children.indexOf(previousSibling) + 1 : 0;
      children.splice(place, addedNodes.length, ...removedNodes);
    }
    return children;
  }

  /**
   * The text nodes in and under a node.
   * @param {Node} node
   * @returns {Node[]}
   */
  const textsOf = (node) => (node instanceof Text ? [node] : [...node.childNodes].flatMap(textsOf));

  /**
   * Moves no child that is in its place, since that would lose the focus.
   * @param {Node} parent
   * @param {Node[]} children
   */
  function setChildren(parent, children) {
    const own = new Set(children);
    for (const child of [...parent.childNodes]) if (!own.has(child)) child.remove();
    children.forEach((child, place) => {
      if (parent.childNodes[place] !== child) parent.insertBefore(child, parent.childNodes[place] ?? null);
    });
  }

  /**
   * Puts `children` back in `parent` as soon as the page touches either.
   * @param {Node} parent
   * @param {Node[]} children
   * @param {Map<Node, string | null>} words What text nodes said before the translator merged them.
   */
  function guard(parent, children, words) {
    const texts = children.filter((child) => child instanceof Text || !child.isConnected).flatMap(textsOf);
    const methods = /** @type {const} */ (["insertBefore", "removeChild"]);
    function restore() {
      translated.delete(parent);
      for (const name of methods) Reflect.deleteProperty(parent, name);
      for (const text of texts) {
        Reflect.deleteProperty(text, "nodeValue");
        if (words.has(text)) text.nodeValue = words.get(text) ?? "";
      }
      setChildren(parent, children);
    }

    translated.add(parent);
    for (const name of methods) {
      const value = (/** @type {Node[]} */ ...nodes) => {
        if (!nodes.some(isForeign)) restore();
        return Reflect.apply(Node.prototype[name], parent, nodes);
      };
      Object.defineProperty(parent, name, { configurable: true, value });
    }
    for (const text of texts) {
      const set = (/** @type {string} */ value) => {
        restore();
        text.nodeValue = value;
      };
      Object.defineProperty(text, "nodeValue", { ...nodeValue, set });
    }
  }

  /** @param {MutationRecord[]} records */
  function notice(records) {
    // Changes that come together are all the page's, or all the translator's.
    if (!records.some(({ addedNodes }) => [...addedNodes].some(isForeign))) return;

    /** @type {Map<Node, MutationRecord[]>} */
    const changes = new Map();
    /** @type {Map<Node, string | null>} */
    const words = new Map();
    for (const record of records) {
      const { type, target, oldValue } = record;
      if (type === "childList") changes.set(target, changes.get(target) ?? []).get(target)?.push(record);
      else if (!words.has(target)) words.set(target, oldValue);
    }
    for (const [parent, own] of changes) {
      const isOwn = parent !== document.body && !isForeign(parent);
      if (isOwn && !translated.has(parent)) guard(parent, childrenBefore(parent, own), words);
    }
  }

  new MutationObserver(notice).observe(document.body, { subtree: true, childList: true, characterDataOldValue: true });
})();
