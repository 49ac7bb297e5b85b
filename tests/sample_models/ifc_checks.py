"""IfcOpenShell's judgement of a file, which owes nothing to Estribo."""

import ifcopenshell.validate


def schema_errors(file):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=True)
    return [statement["message"] for statement in logger.statements]
