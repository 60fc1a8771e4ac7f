"""The two resources as typed models. They validate files, and the CRDs are generated from them."""
