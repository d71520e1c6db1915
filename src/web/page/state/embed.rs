//! What the author of an embed has chosen. Course pages hold these addresses, so their words
//! must keep their meaning for ever.

use super::State;

/// The id of the list of services. The other parts go by the ids of the drawings and the panels.
pub const SERVICES: &str = "services";

/// The settings of the compact view.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Embed {
    /// The ids of the parts shown, or `None` for all.
    pub show: Option<Vec<String>>,
    /// Whether more than the numbers may be changed.
    pub structure: bool,
}

impl Embed {
    /// Reads the query of an address, if it asks for an embed. Unknown words are ignored.
    pub fn from_query(query: &str) -> Option<Self> {
        // Course systems escape addresses, some of them twice.
        let query = query.replace("&amp;", "&").replace("%2C", ",");
        let (mut embed, mut is_asked) = (Self::default(), false);
        for setting in query.trim_start_matches('?').split('&') {
            match setting.split_once('=').unwrap_or((setting, "")) {
                ("embed", _) => is_asked = true,
                ("show", ids) => embed.show = Some(ids.split(',').map(Into::into).collect()),
                ("edit", what) => embed.structure = what == "structure",
                _ => {}
            }
        }
        is_asked.then_some(embed)
    }

    /// The query that [`Self::from_query`] reads.
    pub fn to_query(&self) -> String {
        let mut query = String::from("?embed");
        if let Some(ids) = &self.show {
            query += "&show=";
            query += &ids.join(",");
        }
        if self.structure {
            query += "&edit=structure";
        }
        query
    }

    /// Whether the part with this id is shown.
    pub fn shows(&self, id: &str) -> bool {
        (self.show.as_ref()).is_none_or(|ids| ids.iter().any(|shown| shown == id))
    }
}

impl State {
    /// Whether the drawing, panel or list with this id is shown. It never changes.
    pub fn shows(&self, id: &str) -> bool {
        self.embed.as_ref().is_none_or(|embed| embed.shows(id))
    }

    /// Whether any drawing is shown.
    pub fn shows_a_drawing(&self) -> bool {
        self.views().next().is_some()
    }

    /// Whether more than the numbers may be changed. It never changes.
    pub fn can_restructure(&self) -> bool {
        self.embed.as_ref().is_none_or(|embed| embed.structure)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_addresses_keep_their_meaning() {
        let query = "?embed&show=hyper,services,plan&edit=structure";
        let embed = Embed::from_query(query).unwrap();
        assert!(embed.structure && embed.shows(SERVICES) && !embed.shows("dependency"));
        assert_eq!(embed.to_query(), query);

        let bare = Embed::from_query("?embed").unwrap();
        assert!(!bare.structure && bare.shows("dependency"));
        assert!(!Embed::from_query("?embed&show=").unwrap().shows(SERVICES));
        assert_eq!(Embed::from_query("?embedded&show=hyper"), None);
    }

    #[test]
    fn what_a_course_system_does_to_an_address_does_no_harm() {
        assert_eq!(
            Embed::from_query("?course=7&amp;embed=&amp;show=hyper%2Cplan"),
            Embed::from_query("?embed&show=hyper,plan")
        );
    }
}
