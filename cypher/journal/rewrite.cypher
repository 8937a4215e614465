// Gives the journal's page $page other $rows, packed.
MATCH (page) WHERE elementId(page) = $page
SET page.rows = $rows
