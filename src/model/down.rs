//! What is supposed to be down.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

/// Services and causes, by name, that are taken down to see what follows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Down {
    pub services: BTreeSet<String>,
    pub causes: BTreeSet<String>,
}

impl Down {
    pub fn is_empty(&self) -> bool {
        self.services.is_empty() && self.causes.is_empty()
    }

    /// The same with a service taken down or, if it is down, brought back.
    pub fn toggling_service(&self, name: &str) -> Self {
        Self { services: toggled(&self.services, name), causes: self.causes.clone() }
    }

    /// The same with a cause taken down or, if it is down, brought back.
    pub fn toggling_cause(&self, name: &str) -> Self {
        Self { services: self.services.clone(), causes: toggled(&self.causes, name) }
    }
}

fn toggled(names: &BTreeSet<String>, name: &str) -> BTreeSet<String> {
    names ^ &BTreeSet::from([name.to_owned()])
}
