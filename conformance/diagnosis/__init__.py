"""Why a subject differs from the definition: the convention it follows, or the fault it has."""
