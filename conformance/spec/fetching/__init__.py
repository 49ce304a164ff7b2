"""Downloads 3GPP's OpenAPI files."""
