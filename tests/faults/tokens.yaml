token-optional: {rule: token.missing, case: 'nbsf-management/CreatePCFBinding/token/missing'}
token-malformed-accepted: {rule: token.invalid, case: 'nbsf-management/*/token/malformed'}
token-signature-ignored: {rule: token.invalid, case: 'nbsf-management/*/token/wrong-signature'}
token-expiry-ignored: {rule: token.invalid, case: 'nbsf-management/*/token/expired'}
token-audience-ignored: {rule: token.invalid, case: 'nbsf-management/*/token/wrong-audience'}
token-scope-ignored: {rule: token.scope, case: 'nbsf-management/CreatePCFBinding/token/wrong-scope'}
token-scope-401: {rule: token.scope, case: 'nbsf-management/CreatePCFBinding/token/wrong-scope'}
token-scope-no-challenge: {rule: header.www-authenticate, case: 'nbsf-management/CreatePCFBinding/token/wrong-scope'}
