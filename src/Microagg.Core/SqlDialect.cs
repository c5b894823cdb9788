namespace Microagg;

/// <summary>The engine that a model's SQL is written for.</summary>
public enum SqlDialect
{
    /// <summary>Standard SQL, as a starting point for any other engine.</summary>
    Ansi,

    /// <summary>DuckDB.</summary>
    DuckDB,

    /// <summary>PostgreSQL.</summary>
    Postgres,

    /// <summary>ClickHouse. It takes models of up to 2,000 clusters.</summary>
    ClickHouse,
}
