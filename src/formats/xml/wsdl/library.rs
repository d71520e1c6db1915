//! The definitions in all the files that were opened together, found by namespace and name.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::error::{ReadError, Result};
use crate::formats::source::{file_name, resolve, stem};
use crate::formats::xml::element::Element;

/// Where the standards' own schemas are from. Files import them, but no operation needs them.
const STANDARDS: [&str; 3] =
    ["//www.w3.org/", "//schemas.xmlsoap.org/", "//schemas.microsoft.com/2003/10/"];

/// Each has names of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sort {
    Message,
    PortType,
    Element,
    Type,
    Group,
    Attribute,
    AttributeGroup,
}

impl Sort {
    fn of(definition: Element) -> Option<Self> {
        Some(match &*definition.name().to_ascii_lowercase() {
            "message" => Self::Message,
            "porttype" => Self::PortType,
            "element" => Self::Element,
            "complextype" | "simpletype" => Self::Type,
            "group" => Self::Group,
            "attribute" => Self::Attribute,
            "attributegroup" => Self::AttributeGroup,
            _ => return None,
        })
    }
}

/// An element, and the file that it is in.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub file: usize,
    pub element: Element<'a>,
}

impl Node<'_> {
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.element.children().map(move |element| Self { element, ..self })
    }

    pub fn children_named(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.element.is(name))
    }

    pub fn id(self) -> (usize, usize) {
        (self.file, self.element.index())
    }
}

/// A reference without its namespace prefix.
pub fn local_name(reference: &str) -> &str {
    reference.rsplit(':').next().unwrap_or(reference).trim()
}

struct Import {
    namespace: String,
    location: String,
}

pub struct File<'a> {
    pub name: &'a str,
    pub root: Node<'a>,
    /// Each definition with its namespace.
    definitions: FxHashMap<(Sort, String), Vec<(usize, Element<'a>)>>,
    namespaces: Vec<String>,
    imports: Vec<Import>,
    /// The files that its imports lead to.
    imported: Vec<usize>,
    /// The imports that lead to none.
    pub missing: Vec<String>,
    /// Their namespaces.
    missing_namespaces: FxHashSet<String>,
    pub is_imported: bool,
    /// It, and every file that its imports lead to at any remove.
    reach: OnceCell<Vec<usize>>,
}

impl<'a> File<'a> {
    pub fn new(name: &'a str, root: Node<'a>) -> Result<Self> {
        let mut file = Self {
            name,
            root,
            definitions: FxHashMap::default(),
            namespaces: Vec::new(),
            imports: Vec::new(),
            imported: Vec::new(),
            missing: Vec::new(),
            missing_namespaces: FxHashSet::default(),
            is_imported: false,
            reach: OnceCell::new(),
        };
        let schemas = root.element.children_named("types").flat_map(Element::children);
        for holder in [root.element].into_iter().chain(schemas) {
            file.namespaces.push(holder.attribute("targetNamespace")?.unwrap_or_default());
            for child in holder.children() {
                file.add(child)?;
            }
        }
        Ok(file)
    }

    fn add(&mut self, child: Element<'a>) -> Result<()> {
        if ["import", "include", "redefine"].iter().any(|name| child.is(name)) {
            let location = child.attribute("schemaLocation")?.or(child.attribute("location")?);
            // What is included is in the includer's namespace.
            let own = self.namespaces.last().filter(|_| !child.is("import"));
            child.reuse(own.map_or(0, String::len))?;
            self.imports.push(Import {
                namespace: child.attribute("namespace")?.or(own.cloned()).unwrap_or_default(),
                location: location.unwrap_or_default(),
            });
        } else if let (Some(sort), Some(name)) = (Sort::of(child), child.attribute("name")?) {
            let entry = self.definitions.entry((sort, name.trim().to_owned()));
            entry.or_default().push((self.namespaces.len() - 1, child));
        }
        Ok(())
    }
}

pub struct Library<'a> {
    pub files: Vec<File<'a>>,
}

impl<'a> Library<'a> {
    pub fn new(mut files: Vec<File<'a>>) -> Result<Self> {
        let finder = Finder::new(&files);
        for index in 0..files.len() {
            for import in std::mem::take(&mut files[index].imports) {
                let file = &mut files[index];
                let found = finder.find(file.name, index, &import);
                file.root
                    .element
                    .reuse(8 * found.len())
                    .map_err(|error| error.in_file(file.name))?;
                file.imported.extend(found);
                let is_standard =
                    STANDARDS.iter().any(|standard| import.namespace.contains(standard));
                if found.iter().all(|&other| other == index) && !is_standard {
                    if !import.location.is_empty() {
                        file.missing.push(import.location);
                    } else if found.is_empty() {
                        file.missing.push(import.namespace.clone());
                    }
                    let is_foreign =
                        found.is_empty() && !file.namespaces.contains(&import.namespace);
                    file.missing_namespaces.extend(is_foreign.then_some(import.namespace));
                }
                found
                    .iter()
                    .filter(|&&other| other != index)
                    .for_each(|&other| files[other].is_imported = true);
            }
        }
        Ok(Self { files })
    }

    /// Names the file of a fault that was found at a node.
    pub fn within<T>(&self, node: Node, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.in_file(self.files[node.file].name))
    }

    pub fn attribute(&self, node: Node, name: &str) -> Result<Option<String>> {
        self.within(node, node.element.attribute(name))
    }

    pub fn fault(&self, node: Node, cause: &str) -> ReadError {
        node.element.fault(cause).in_file(self.files[node.file].name)
    }

    fn reach(&self, file: usize) -> &[usize] {
        self.files[file].reach.get_or_init(|| {
            let (mut reach, mut seen, mut next) = (vec![file], FxHashSet::from_iter([file]), 0);
            while let Some(&current) = reach.get(next) {
                reach.extend(
                    self.files[current].imported.iter().filter(|&&other| seen.insert(other)),
                );
                next += 1;
            }
            reach
        })
    }

    /// The definition that an attribute of `user` names. It is looked for in the user's own file
    /// and its imports, and then in those of `home`, the file whose operation is being read.
    pub fn follow(
        &self,
        home: usize,
        user: Node<'a>,
        attribute: &str,
        sort: Sort,
    ) -> Result<Option<Node<'a>>> {
        let Some(reference) = self.attribute(user, attribute)? else {
            return Ok(None);
        };
        self.find(home, user, &reference, sort)
    }

    pub fn find(
        &self,
        home: usize,
        user: Node<'a>,
        reference: &str,
        sort: Sort,
    ) -> Result<Option<Node<'a>>> {
        let (prefix, name) = reference.trim().split_once(':').unwrap_or(("", reference.trim()));
        let namespace = user.element.namespace_of(prefix).unwrap_or_default();
        let is_built_in = namespace.ends_with("/XMLSchema")
            && (!prefix.is_empty() || name.starts_with(char::is_lowercase));
        if is_built_in {
            return Ok(None);
        }
        let key = (sort, name.to_owned());
        let (mut included, mut namesake) = (None, None);
        let imports = [user.file, home].into_iter().flat_map(|file| self.reach(file));
        for &file in [user.file].iter().chain(imports) {
            let File { definitions, namespaces, imported, .. } = &self.files[file];
            let candidates = definitions.get(&key).map_or(&[][..], Vec::as_slice);
            self.within(user, user.element.reuse(1 + candidates.len() + imported.len() / 8))?;
            for &(index, element) in candidates {
                if namespaces[index] == namespace {
                    return Ok(Some(Node { file, element }));
                }
                let fallback =
                    if namespaces[index].is_empty() { &mut included } else { &mut namesake };
                fallback.get_or_insert(Node { file, element });
            }
        }
        // An included schema may take its includer's namespace, and many files are just careless.
        let is_elsewhere =
            [user.file, home].iter().any(|&f| self.files[f].missing_namespaces.contains(namespace));
        Ok(included.or(namesake.filter(|_| namespace.is_empty() || !is_elsewhere)))
    }
}

/// The opened files, by all that an import may know them by.
#[derive(Default)]
struct Finder {
    paths: FxHashMap<String, Vec<usize>>,
    names: FxHashMap<String, Vec<usize>>,
    namespaces: FxHashMap<String, Vec<usize>>,
}

impl Finder {
    fn new(files: &[File]) -> Self {
        let mut finder = Self::default();
        for (index, file) in files.iter().enumerate() {
            finder.paths.entry(resolve("", file.name)).or_default().push(index);
            finder.names.entry(short_name(file.name)).or_default().push(index);
            for namespace in file.namespaces.iter().filter(|namespace| !namespace.is_empty()) {
                let holders = finder.namespaces.entry(namespace.clone()).or_default();
                if holders.last() != Some(&index) {
                    holders.push(index);
                }
            }
        }
        finder
    }

    /// A file that was saved from the web seldom keeps its address, but it keeps its namespace.
    fn find(&self, importer: &str, own: usize, import: &Import) -> &[usize] {
        let location = import.location.replace("%20", " ");
        let is_local = !(location.is_empty() || location.contains("://") || location.contains('?'));
        let is_other = |found: &&Vec<usize>| !location.is_empty() && found[..] != [own];
        let found = (self.paths.get(&resolve(importer, &location)).filter(is_other))
            .or_else(|| self.names.get(&short_name(&location)).filter(is_other))
            .or_else(|| self.namespaces.get(&import.namespace).filter(|_| !is_local));
        found.map_or(&[], Vec::as_slice)
    }
}

/// A file's name in lower case. `pay?xsd=types.xsd` ends in one too.
fn short_name(path: &str) -> String {
    let name = file_name(path).rsplit('=').next().unwrap_or_default();
    if name == stem(name) { path } else { name }.to_ascii_lowercase()
}
