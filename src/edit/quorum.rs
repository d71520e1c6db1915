//! Keeping a quorum within its inputs.

use crate::model::Service;

/// Gives a service other inputs. A quorum that would need them all, or more, is dropped.
pub fn set_inputs(service: &mut Service, inputs: Vec<String>) {
    service.at_least = service.at_least.filter(|&quorum| quorum < inputs.len());
    service.inputs = inputs;
}
